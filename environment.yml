# From this folder: conda env create -f environment.yml && conda activate geocalc
name: geocalc
channels:
  - conda-forge
dependencies:
  - python=3.11
  - jupyterlab>=4.2,<5
  - ipywidgets>=8.1
  - pandas>=2.2
  - sympy>=1.13
  - scipy>=1.13
  - matplotlib-base>=3.10
  - nbconvert>=7.16
  - papermill>=2.6
  - pip
  - pip:
      - -e .

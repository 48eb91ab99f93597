// Keeps a worksheet and its notebook in step, which a kernel cannot do alone. It imports nothing and needs no build.
// The kernel's half is geocalc/app/live.py.
(() => {
  const STATE = "application/vnd.geocalc.worksheet+json";
  const tagged = (cell, tag) => (cell.getMetadata("tags") || []).includes(tag);

  // The lines [first, end) of the last top-level assignment to `name`. None where its line holds other statements too.
  function find(lines, name) {
    const first = lines.findLastIndex((line) => new RegExp(`^${name}\\s*(:[^=]*)?=(?!=)`).test(line));
    let end = first;
    for (let depth = 0; first >= 0 && end < lines.length && (end === first || depth > 0); end++) {
      const code = lines[end].replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|#.*/g, "");
      if (code.includes(";")) return [-1, -1];
      depth += (code.match(/[[({]/g) || []).length - (code.match(/[\])}]/g) || []).length;
    }
    return [first, end];
  }

  // Typed values become the notebook's parameters, so they survive a restart and reach papermill.
  function assign(cells, statements) {
    const cell = (tag) => cells.find((one) => tagged(one, tag));
    for (const [name, statement] of Object.entries(statements)) {
      for (const target of [cell("injected-parameters"), cell("parameters")].filter(Boolean)) {
        const lines = target.sharedModel.getSource().split("\n");
        const [first, end] = find(lines, name);
        if (first < 0 && target !== cell("parameters")) continue;
        // A one-line assignment keeps its comment, which may be the user's.
        const comment = end === first + 1 && /^(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^#"'])*(#.*)$/.exec(lines[first]);
        const text = `${statement.code}  ${comment ? comment[1] : statement.comment}`;
        lines.splice(first < 0 ? lines.length : first, end - first, text);
        target.sharedModel.setSource(lines.join("\n"));
        break;
      }
    }
  }

  // JupyterLab forgets which output to update when a notebook is reopened on its running kernel.
  function store(cells, data) {
    for (const { outputs } of cells.filter((cell) => cell.type === "code")) {
      for (let index = 0; index < outputs.length; index++) {
        const old = outputs.get(index).data[STATE];
        if (old && old.revision !== data[STATE].revision) {
          outputs.set(index, { output_type: "display_data", data, metadata: {} });
        }
      }
    }
  }

  // The widgets take a moment to be drawn.
  function reveal(panel, tries) {
    const sheet = panel.node.querySelector(".gc-sheet:has(.gc-input)");
    if (sheet) sheet.scrollIntoView({ block: "start" });
    else if (tries) setTimeout(reveal, 100, panel, tries - 1);
  }

  // A form that no kernel answers still takes edits, beside the old verdict. The style sheet hides it then.
  function watch(panel) {
    const session = panel.sessionContext;
    let lost = false;
    const update = () => {
      const kernel = session.session?.kernel;
      if (["restarting", "autorestarting", "dead"].includes(kernel?.status)) lost = true;
      panel.toggleClass("gc-gone", lost || kernel?.connectionStatus !== "connected");
      panel.toggleClass("gc-busy", kernel?.status === "busy");
    };
    session.kernelChanged.connect((_, change) => {
      lost ||= Boolean(change.oldValue);
      update();
    });
    session.iopubMessage.connect((_, message) => {
      if (!message.content.transient?.geocalc) return;
      lost = false;
      update();
    });
    session.statusChanged.connect(update);
    session.connectionStatusChanged.connect(update);
  }

  function listen(panel) {
    panel.sessionContext.iopubMessage.connect((session, message) => {
      const request = message.content.transient?.geocalc;
      if (!request || !panel.model) return;
      const cells = [...panel.model.cells];
      if (request.statements) {
        assign(cells, request.statements);
        store(cells, message.content.data);
      }
      if (request.reveal) reveal(panel, 50);
      if (request.ask) {
        const shown = cells.map((cell) => ({ ...cell.toJSON(), outputs: [] }));
        const comm = session.session.kernel.createComm(request.ask);
        comm.open({ path: panel.context.path, cells: shown });
        comm.close();
      }
    });
  }

  const plugin = {
    id: "geocalc:worksheet",
    autoStart: true,
    activate(app) {
      app.docRegistry.addWidgetExtension("Notebook", {
        createNew(panel) {
          watch(panel);
          listen(panel);
          return { isDisposed: false, dispose() {} };
        },
      });
    },
  };

  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB.geocalc = { init() {}, get: async () => () => ({ __esModule: true, default: plugin }) };
})();

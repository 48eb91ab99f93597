"""The complete footing: from its geometry and the column loads to the load cases on its base."""

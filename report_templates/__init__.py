"""Reports: templates and their renderers."""

"""Data in, chart out. A chart is described once, and drawn by ECharts live or by Plotly at rest."""

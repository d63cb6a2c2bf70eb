"""The calculation report: one HTML file that works offline and prints on A4."""

from anchorfem.report.pages import write_project_report, write_report

__all__ = ["write_project_report", "write_report"]

"""A whole building: base types, the supports that use them, and one table of reactions."""

from anchorfem.project.file import Project, load_project
from anchorfem.project.running import ProjectResult, check_project

__all__ = ["Project", "ProjectResult", "check_project", "load_project"]

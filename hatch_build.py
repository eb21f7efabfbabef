"""Fait porter le cours par la roue, pour que lab et build marchent hors du dépôt."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

FOLDERS = ("book", "notebooks", "solutions", "exercises")


class CourseHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An editable install reads the checkout; a copy would only go stale.
        if version == "editable":
            return
        root = Path(self.root)
        files = [root / "_config.yml", root / "_toc.yml"]
        files += [path for name in FOLDERS for path in (root / name).rglob("*") if path.is_file()]
        for path in files:
            name = path.relative_to(root)
            if not any(part.startswith((".", "__")) for part in name.parts):
                build_data["force_include"][str(path)] = f"demolib/course/content/{name.as_posix()}"

"""templates.pdf: full-size paper templates for a builder with a printer, a vice and a drill."""

from virya_cad.drawings.templates.book import write_templates

__all__ = ["write_templates"]

site_name: stokesc
site_dir: build/site
strict: true
hooks: [docs/site_hooks.py]
exclude_docs: |
  *.py
  __pycache__/
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  # The site loads nothing from other servers.
  font: false
  features: [navigation.sections, navigation.footer, content.code.copy]
extra_css: [site.css]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      # The same anchors as in the repository.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            show_root_heading: true
            show_source: false
            show_bases: false
            separate_signature: true
            docstring_options: {returns_multiple_items: false}
            docstring_section_style: list
            members_order: source

nav:
  - Overview: index.md
  - Tutorials:
      - The paper's vortex: tutorial.md
      - The cavity: cavity.md
      - A rock: rock.md
      - A chip: chips.md
      - A dye: transport.md
  - How to:
      - Describe a flow: flows.md
      - Read a scan: scans.md
      - Measure a permeability: permeability.md
      - Cost a rock: error-corrected.md
      - Estimate a phase: phase-estimation.md
      - Cost a random medium: random-media.md
      - Estimate an amplitude: amplitude-estimation.md
      - Run on IBM Quantum: hardware.md
      - Use other tools: other-tools.md
      - Use Python: python.md
      - Contribute: contributing.md
  - Explanation:
      - Schrödingerisation: method.md
      - The walk: walk.md
      - The scattering step: scattering.md
      - The compiler: compiler.md
      - The paper: paper.md
  - Reference:
      - Commands: commands.md
      - Python API: api.md
      - Files: files.md
      - Limits: limits.md
      - Benchmarks: benchmarks.md

# For pre-commit; see docs/changes.md. The hook runs the installed command, and
# takes no file names, since a change in one file can bring a finding in another.
- id: unwritten
  name: unwritten
  description: Refuses a commit that brings in a read of uninitialized memory
  entry: unwritten check --since=HEAD
  args: [-p, build]
  language: system
  pass_filenames: false
  always_run: true

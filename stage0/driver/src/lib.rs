//! Sources, modules, projects and the commands.

export const WorkspaceMenu = (): null => null;

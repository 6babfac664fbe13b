export const NetworkScreen = (): null => null;

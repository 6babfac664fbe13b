export const SimulateScreen = (): null => null;

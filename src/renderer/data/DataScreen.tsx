export const DataScreen = (): null => null;

export const AlternativesScreen = (): null => null;

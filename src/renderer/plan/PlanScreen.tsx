export const PlanScreen = (): null => null;

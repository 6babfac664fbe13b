export const ScheduleScreen = (): null => null;

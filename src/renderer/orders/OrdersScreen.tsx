export const OrdersScreen = (): null => null;

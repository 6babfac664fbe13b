/** The same function, which works out its value for each key only once. */
export function cached<Key, Value>(valueOf: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => {
    let value = values.get(key);
    if (value === undefined) values.set(key, (value = valueOf(key)));
    return value;
  };
}

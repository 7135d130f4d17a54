export interface Reading {
  celsius: number;
  wind: number;
}

/** Asks the weather service. The specs patch this module, so they need no network. */
export async function fetchReading(city: string, key: string): Promise<Reading> {
  const response = await fetch(`https://weather.example/${encodeURIComponent(city)}`, {
    headers: { authorization: key },
  });
  if (!response.ok) throw new Error(`The weather service answered ${response.status}`);
  return (await response.json()) as Reading;
}

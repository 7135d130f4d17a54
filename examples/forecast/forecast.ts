import { setTimeout as sleep } from 'node:timers/promises';
import { type Reading, fetchReading } from './upstream.js';

/** Milliseconds before the second and the third try. */
const PAUSES = [1000, 5000];

async function readWithRetries(city: string, pauses = PAUSES): Promise<Reading> {
  try {
    return await fetchReading(city, process.env.WEATHER_KEY ?? '');
  } catch (error) {
    if (pauses.length === 0) throw error;
    await sleep(pauses[0]);
    return readWithRetries(city, pauses.slice(1));
  }
}

export async function forecast(city: string) {
  const { celsius, wind } = await readWithRetries(city);
  const advice = [celsius < 10 && 'Wear a coat.', wind > 12 && 'Leave the umbrella at home.'].filter(Boolean);
  return { city, celsius, advice, issued: new Date() };
}

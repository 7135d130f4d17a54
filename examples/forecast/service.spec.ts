import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import {
  Specification,
  _,
  autoCleanup,
  equal,
  eventually,
  fakeClock,
  fixture,
  inlineSnapshot,
  patch,
  rejects,
  resolves,
  snapshot,
} from 'tuvok';
import { forecast } from './forecast.js';
import { createService } from './server.js';
import * as upstream from './upstream.js';

const address = fixture(async () => {
  const server = autoCleanup(createService(), (it) => it.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});

async function get(path: string) {
  const response = await fetch((await address()) + path);
  return { status: response.status, body: await response.json() };
}

/** A real server, with the weather service patched and the clock under control. */
export class ForecastServiceSpec extends Specification {
  weather = patch(upstream);
  clock = fakeClock('2030-01-15T08:00:00Z');

  setup() {
    patch(process.env, 'WEATHER_KEY', 'secret');
  }

  async 'gives advice for the weather'() {
    when: 'someone asks about a cold and windy town';
    const answer = await get('/Bergen');

    then: (1 * this.weather.fetchReading('Bergen', 'secret')) >> resolves({ celsius: 4, wind: 15 });
    answer === snapshot();
  }

  async 'tries again after a second'() {
    given: 'a weather service that fails once';
    (this.weather.fetchReading(_, _) >> rejects(new Error('busy'))) >> resolves({ celsius: 21, wind: 2 });
    const result = forecast('Lisbon');

    when: await this.clock.advance(999);
    then: 0 * this.weather.fetchReading(_, _);

    when: await this.clock.advance(1);
    then: 1 * this.weather.fetchReading('Lisbon', _);
    (await result).celsius === 21;
  }

  async 'gives up after three tries'() {
    given: this.weather.fetchReading(_, _) >> rejects(new Error('busy'));

    when: 'someone asks';
    const answer = get('/Lisbon');

    then: await eventually(
      () => {
        3 * this.weather.fetchReading('Lisbon', _);
      },
      { timeout: 10_000 },
    );
    (await answer) === equal({ status: 502, body: { error: 'busy' } });
  }

  async 'does not ask without a key'() {
    given: patch(process.env, 'WEATHER_KEY', undefined);

    when: 'someone asks';
    const answer = await get('/Bergen');

    then: 0 * this.weather._;
    answer ===
      inlineSnapshot(`
      {
        "body": {
          "error": "WEATHER_KEY is not set",
        },
        "status": 503,
      }
    `);
  }
}

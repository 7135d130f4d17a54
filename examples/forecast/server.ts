import { createServer } from 'node:http';
import { forecast } from './forecast.js';

/** `GET /Oslo` gives the forecast for Oslo. */
export const createService = () =>
  createServer(async (request, response) => {
    const send = (status: number, body: object) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    if (!process.env.WEATHER_KEY) return send(503, { error: 'WEATHER_KEY is not set' });
    try {
      send(200, await forecast(decodeURIComponent(request.url!.slice(1))));
    } catch (error) {
      send(502, { error: (error as Error).message });
    }
  });

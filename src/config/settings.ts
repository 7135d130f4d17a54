import { type Config, OPTIONS, type Option, type Settings, type WorkerSettings } from './options.js';

export const ALL_OPTIONS = Object.entries(OPTIONS) as [keyof Config, Option][];

export function settingsOf(config: Config): Settings {
  const entries = ALL_OPTIONS.map(([key, option]) => {
    const given = config[key] ?? option.default;
    return [key, given === undefined ? undefined : option.kind.read(given as never)];
  });
  return Object.fromEntries(entries) as Settings;
}

export const forWorkers = (settings: Settings): WorkerSettings =>
  Object.fromEntries(
    ALL_OPTIONS.filter(([, option]) => option.forWorkers).map(([key]) => [key, settings[key]]),
  ) as WorkerSettings;

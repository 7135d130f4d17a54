import { createRequire } from 'node:module';

type Settings = Record<string, unknown> & { eventWrapper?(work: () => void): void };

interface Configurable {
  getConfig(): Settings;
  configure(changes: Settings): void;
}

const CONFIG_MODULE = /[\\/]@testing-library[\\/][\w-]+[\\/]dist[\\/]config\.js$/;

/** What `configure()` of Testing Library sets, which would otherwise last from file to file. */
export class TestingLibrarySettings {
  private readonly saved = new Map<Configurable, Settings>();

  /** What changes until the returned function is called is a package's doing, and stays. */
  keepChanges(): () => void {
    const before = new Map([...this.saved.keys()].map((module) => [module, { ...module.getConfig() }]));
    return () => {
      for (const module of loadedModules()) {
        const [saved, earlier] = [this.saved.get(module) ?? {}, before.get(module)];
        for (const [key, value] of Object.entries(module.getConfig()))
          if (!earlier || earlier[key] !== value) saved[key] = value;
        this.saved.set(module, saved);
      }
    };
  }

  restore(): void {
    for (const [module, settings] of this.saved) module.configure(settings);
  }

  /** Runs the work as Testing Library runs an event: for React, inside `act()`. */
  asEvent(work: () => void): void {
    const wrap = [...this.saved.keys()].map((module) => module.getConfig().eventWrapper).find(Boolean);
    if (wrap) wrap(work);
    else work();
  }
}

function loadedModules(): Configurable[] {
  const { cache } = createRequire(import.meta.url);
  return Object.keys(cache)
    .filter((file) => file.endsWith('config.js') && CONFIG_MODULE.test(file))
    .map((file) => cache[file]!.exports as Configurable)
    .filter(({ getConfig, configure }) => typeof getConfig === 'function' && typeof configure === 'function');
}

// The module that replacing.ts patches.
export declare const sender: string;
export declare const archive: { letters: { find(id: number): string } };
export declare function send(mail: { to: string }): Promise<boolean>;
export declare class Outbox {
  static open(name: string): Outbox;
  constructor(size: number);
  flush(isUrgent: boolean): void;
}

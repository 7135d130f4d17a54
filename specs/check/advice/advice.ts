/** In both programs, `$` stands for a value: `holds` or `fails`. */
export interface Advice {
  mistake: string;
  /** A part of the advice that the mistake gets. */
  says: string;
  /** The code after following that advice. */
  mended: string;
  /** A value with which the mended check is to hold. */
  holds: string;
  /** One with which it is to fail. */
  fails: string;
}

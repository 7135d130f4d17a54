/** A connection or a transaction. */
export interface Queries {
  query<Row>(sql: string, parameters?: unknown[]): Promise<{ rows: Row[] }>;
}

export const SCHEMA = `
  create table members (id serial primary key, name text not null unique);
  create table loans (title text primary key, member_id integer not null references members);
`;

export const MOST_LOANS = 3;

export class Library {
  constructor(private readonly sql: Queries) {}

  /** Gives the new member's id. */
  async join(name: string): Promise<number> {
    const { rows } = await this.sql.query<{ id: number }>('insert into members (name) values ($1) returning id', [
      name,
    ]);
    return rows[0].id;
  }

  async members(): Promise<string[]> {
    const { rows } = await this.sql.query<{ name: string }>('select name from members order by name');
    return rows.map(({ name }) => name);
  }

  async lend(title: string, member: number): Promise<void> {
    if ((await this.loansOf(member)).length >= MOST_LOANS) throw new RangeError('Too many loans');
    await this.sql.query('insert into loans values ($1, $2)', [title, member]);
  }

  async loansOf(member: number): Promise<string[]> {
    const sql = 'select title from loans where member_id = $1 order by title';
    const { rows } = await this.sql.query<{ title: string }>(sql, [member]);
    return rows.map(({ title }) => title);
  }
}

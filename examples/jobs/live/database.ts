// A pool of connections: to the server at a URL, or else to PGlite, which is Postgres in this process.

export interface Connection {
  query<Row>(sql: string, values?: unknown[]): Promise<Row[]>;
  /** Gives it back. One that has failed is not used again. */
  release(hasFailed: boolean): void;
}

export interface Database {
  connect(): Promise<Connection>;
  close(): Promise<void>;
}

async function onServer(connectionString: string): Promise<Database> {
  const { Pool } = await import("pg");
  const pool = new Pool({
    connectionString,
    // Clean-up waits for queries in flight, so none may last for ever. Nor may a stalled worker's row lock.
    connectionTimeoutMillis: 10_000,
    query_timeout: 10_000,
    idle_in_transaction_session_timeout: 10_000,
  });
  // A connection that breaks also fails its next query. Without a listener it would end the process.
  pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  return {
    async connect() {
      const client = await pool.connect();
      return {
        query: async (sql, values) => (await client.query(sql, values)).rows,
        release: (hasFailed) => client.release(hasFailed),
      };
    },
    close: () => pool.end(),
  };
}

/** PGlite has one connection, so each user waits for the one before. */
async function inProcess(): Promise<Database> {
  const { PGlite } = await import("@electric-sql/pglite");
  const pg = await PGlite.create();
  const query = async <Row>(sql: string, values?: unknown[]) => (await pg.query<Row>(sql, values)).rows;
  let free = Promise.resolve();
  return {
    connect: () =>
      new Promise((connected) => {
        free = free.then(() => new Promise((done) => connected({ query, release: () => done() })));
      }),
    close: () => pg.close(),
  };
}

export const openDatabase = (url: string | undefined): Promise<Database> =>
  url ? onServer(url) : inProcess();

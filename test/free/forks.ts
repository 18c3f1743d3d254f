// Forks with a policy of the test's own, which no export makes.
import { Free } from "unapply";
import { allSucceed } from "../../dist/free/tasks/join.js";

export { allSucceed };

/** The same concurrent batch, joined by the policy `join`. */
export const joinedBy = (join, batch) => new Free(batch.op, batch.a, { ...batch.b, join });

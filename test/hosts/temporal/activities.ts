// The handlers of the recipe's Trips, which print each call. There are no cars.
export async function book(what: string): Promise<boolean> {
  if (what === process.env.DIES_AT) process.kill(process.pid, "SIGKILL");
  console.log(`> book ${what}`);
  return what !== "car";
}

export async function cancel(what: string): Promise<void> {
  console.log(`> cancel ${what}`);
}

import { Ticket } from "./tickets/ticket.js";

const ticket = Ticket.builder().subject("No sound").customer("Corner Cafe").label("audio").build();

// The copy has the same id, and labels and events of its own.
const urgent = ticket.toBuilder().priority("high").build();
urgent.addLabel("escalated");

console.log(`${ticket}: ${ticket.events.length} events`);
console.log(`${urgent}: ${urgent.events.join()}`);

// A chain without the customer does not compile, and a caller without types is told at run time.
const incomplete = Ticket.builder().subject("No picture").$tryBuild();
if (!incomplete.ok) console.log(incomplete.error.message);

// Calls from one thread to another, with notes in both directions while a call runs.
import { InputError, messageOf, type Place } from "../../errors/input-error.ts";

/** One end of a channel between two threads. Messages arrive in the order in which they were posted. */
export interface Port {
  post(message: unknown): void;
  listen(hear: (message: unknown) => void): void;
}

/** A worker, as its platform provides it. */
export interface Thread extends Port {
  /** Whether it keeps the program from ending. */
  hold(held: boolean): void;
  end(): Promise<unknown>;
}

/** `onFailure` is called if the thread cannot start, or dies. */
export type Spawn = (onFailure: (cause: string) => void) => Thread;

export interface Call<Answer, Note> {
  readonly answer: Promise<Answer>;
  tell(note: Note): void;
}

/** A running call, as the worker sees it. */
export interface Talk<Heard, Told> {
  hear?(note: Heard): void;
  tell(note: Told): void;
}

interface Fault {
  readonly message: string;
  readonly stack?: string;
  /** Only for bad input. */
  readonly input?: { readonly place: Place | undefined };
}

type Message = { readonly id: number } & (
  | { readonly request: unknown }
  | { readonly note: unknown }
  | { readonly answer: unknown }
  | { readonly fault: Fault }
);

interface Caller {
  resolve(answer: unknown): void;
  reject(error: Error): void;
  hear(note: unknown): void;
}

/** One worker. If it dies, its calls fail, and the next call starts another. */
export class Lane<Request, Answer, Told = never, Heard = never> {
  private thread: Thread | undefined;
  private readonly callers = new Map<number, Caller>();
  private calls = 0;

  /** `onLoss` is called when the worker, and all that it kept, is gone. */
  constructor(
    private readonly spawn: Spawn,
    private readonly onLoss?: () => void,
  ) {
    this.thread = this.start();
  }

  /** The number of its calls that have no answer yet. */
  get load(): number {
    return this.callers.size;
  }

  call(request: Request, hear: (note: Heard) => void = () => {}): Call<Answer, Told> {
    this.thread ??= this.start();
    const { thread, callers } = this;
    const id = this.calls++;
    const answer = new Promise<Answer>((resolve, reject) => {
      thread.post({ id, request });
      thread.hold(true);
      callers.set(id, { resolve, reject, hear });
    });
    return { answer, tell: (note) => callers.has(id) && thread.post({ id, note }) };
  }

  /** Stops the worker at once. */
  async end(error = new Error("the worker was stopped")): Promise<void> {
    const { thread, callers } = this;
    this.thread = undefined;
    this.onLoss?.();
    for (const { reject } of callers.values()) reject(error);
    callers.clear();
    thread?.hold(true);
    await thread?.end();
  }

  private start(): Thread {
    const thread = this.spawn((cause) => {
      if (this.thread === thread) this.end(new Error(`a worker failed: ${cause}`));
    });
    thread.listen((message) => this.receive(message as Message));
    thread.hold(false);
    return thread;
  }

  private receive(message: Message): void {
    const caller = this.callers.get(message.id);
    if (!caller) return;
    if ("note" in message) {
      caller.hear(message.note);
      return;
    }
    this.callers.delete(message.id);
    this.thread?.hold(this.load > 0);
    if ("answer" in message) caller.resolve(message.answer);
    else if ("fault" in message) caller.reject(errorOf(message.fault));
  }
}

/** The worker's side. Requests are begun in the order in which they come. */
export function serve<Request, Answer, Heard = never, Told = never>(
  port: Port,
  handle: (request: Request, talk: Talk<Heard, Told>) => Promise<Answer>,
): void {
  const talks = new Map<number, Talk<Heard, Told>>();
  port.listen(async (heard) => {
    const message = heard as Message;
    const { id } = message;
    if ("note" in message) talks.get(id)?.hear?.(message.note as Heard);
    if (!("request" in message)) return;
    const talk: Talk<Heard, Told> = { tell: (note) => port.post({ id, note }) };
    talks.set(id, talk);
    try {
      port.post({ id, answer: await handle(message.request as Request, talk) });
    } catch (error) {
      port.post({ id, fault: faultOf(error) });
    }
    talks.delete(id);
  });
}

function faultOf(error: unknown): Fault {
  const message = messageOf(error);
  return error instanceof InputError
    ? { message, input: { place: error.place } }
    : { message, stack: (error as Error | undefined)?.stack };
}

function errorOf({ message, stack, input }: Fault): Error {
  // The message already begins with the place.
  return input ? Object.assign(new InputError(message), input) : Object.assign(new Error(message), { stack });
}

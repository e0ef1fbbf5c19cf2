import { InputError } from "../../errors/input-error.ts";
import { unescaped } from "../../formats/files.ts";

export interface Address {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly secure: boolean;
  readonly username?: string;
  readonly password?: string;
  /** For messages: with no user and no password. */
  readonly label: string;
}

/** The last `@` ends the password, so it may hold any character with no escape. */
const FORM = /^(rediss?):\/\/(?:([^:]*)(?::(.*))?@)?([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?(?:\/(\d{0,9}))?$/is;
const REDIS_PORT = 6379;

/** No message repeats the text, since a password may be anywhere in one that is malformed. */
export function readAddress(text: string, passwordAside: string | undefined): Address {
  const [, scheme, user, secret, host, portText, db] = FORM.exec(text.trim()) ?? [];
  const port = Number(portText ?? REDIS_PORT);
  if (!host || port < 1 || port > 65535)
    throw new InputError(
      "--queue takes redis://HOST:PORT, or rediss:// for TLS; a password, a user and /DB may be added",
    );
  // Like redis-cli, it takes a lone word before the `@` for the password.
  const [username, password] = secret === undefined ? [undefined, user] : [user, secret];
  return {
    host: host.replace(/^\[|\]$/g, ""),
    port,
    db: Number(db || 0),
    secure: scheme.toLowerCase() === "rediss",
    username: username ? unescaped(username) : undefined,
    password: password ? unescaped(password) : passwordAside || undefined,
    label: `${scheme}://${host}:${port}${db ? `/${db}` : ""}`,
  };
}

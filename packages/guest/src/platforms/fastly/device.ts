// `fastly:device`. Like Viceroy, it knows the user agents of fastly.toml and no others.
import { toText, warnOnce } from '../../engine-api.ts';
import { DEVICE_FIELDS } from './builder-contract.ts';
import { config } from './config.ts';
import { INTERNAL, defineInterface, refuseConstruction } from './interfaces.ts';

export class Device {
  #fields: Record<string, unknown>;

  static {
    for (const [name, field] of Object.entries(DEVICE_FIELDS)) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: Device) {
          return this.#fields[field] ?? null;
        },
      });
    }
  }

  static lookup(given: unknown): Device | null {
    const userAgent = toText(given);
    if (userAgent === '') throw new TypeError('The user agent cannot be empty');
    if (config.devices.size === 0)
      warnOnce(
        'Cloche has no database of devices, so Device.lookup finds none. List them under [local_server.device_detection] in fastly.toml.',
      );
    const fields = config.devices.get(userAgent);
    return fields ? new Device(INTERNAL, fields) : null;
  }

  constructor(key: unknown, fields: Record<string, unknown>) {
    refuseConstruction('Device', key);
    this.#fields = fields;
  }

  toJSON(): object {
    return Object.fromEntries(
      Object.entries(DEVICE_FIELDS).map(([name, field]) => [name, this.#fields[field] ?? null]),
    );
  }
}

defineInterface('Device', Device, {
  statics: { lookup: 1 },
  members: Object.fromEntries([...Object.keys(DEVICE_FIELDS), 'toJSON'].map((name) => [name, 0])),
});

// How messages cross HTTP between a browser and `freshet serve`.
import { Packr } from 'msgpackr';

export const ROUTES = { message: '/api/message', upload: '/api/upload', events: '/api/events' };
export const WIRE_TYPE = 'application/msgpack';

// `moreTypes` carries typed arrays. Records are off because their readers are compiled with `eval`.
const packer = new Packr({ useRecords: false, moreTypes: true, variableMapSize: true });

export const encode = (value: unknown): Uint8Array<ArrayBuffer> => packer.pack(value) as Uint8Array<ArrayBuffer>;

export const decode = (bytes: Uint8Array): unknown => packer.unpack(bytes);

// A bare route, and the folder `assets` behind @fastify/static.
import { resolve } from 'node:path';
import fastifyStatic from '@fastify/static';
import Fastify from 'fastify';
import { PATH } from './programs.ts';

await Fastify()
  .get(PATH, () => 'Hello')
  .register(fastifyStatic, { root: resolve('assets') })
  .listen({ host: '127.0.0.1', port: Number(process.argv[2]) });

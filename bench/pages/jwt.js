import { jwtVerify } from 'jose';

const SECRET = new TextEncoder().encode('a secret that only the benchmark uses');
const TOKEN =
  'eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.eyJzdWIiOiJnYXJkZW5lciIsImlzcyI6ImJlbmNoIiwiZXhwIjo0MTAyNDQ0ODAwfQ.A4x98oU1rim8gc2KmGDh-tRuHcHv0dpqTcZW0M3EjPA';

export async function jwt() {
  const { payload } = await jwtVerify(TOKEN, SECRET, { issuer: 'bench', algorithms: ['HS256'] });
  return Response.json(payload);
}

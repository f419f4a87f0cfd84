// Stands in for the buckets until fastly.toml names real ones. Like them, it checks each signature.
import { type Credentials, sign } from './signature.ts';

export const DEMO_PATH = '/demo-bucket/';
const REGION_THAT_IS_DOWN = 'ap-northeast-1';

export async function demoBucket(
  request: Request,
  credentials: Credentials,
): Promise<Response> {
  const url = new URL(request.url);
  const [region = '', ...key] = url.pathname
    .slice(DEMO_PATH.length)
    .split('/');
  if (region === REGION_THAT_IS_DOWN)
    return new Response('Slow down', { status: 503 });

  const time = request.headers.get('x-amz-date') ?? '';
  const expected = await sign(
    { method: request.method, url, region, time },
    credentials,
  );
  if (request.headers.get('authorization') !== expected.authorization)
    return new Response('Access denied\n', { status: 403 });
  if (key.join('/') !== 'hello.txt')
    return new Response('No such key\n', { status: 404 });
  return new Response(`Hello from the bucket in ${region}.\n`, {
    headers: { 'cache-control': 'max-age=5' },
  });
}

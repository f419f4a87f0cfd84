import { z } from 'zod';

const Order = z.object({
  id: z.number().int().nonnegative(),
  email: z.email(),
  name: z.string().min(1).max(40),
  size: z.enum(['small', 'large']),
  tags: z.array(z.string()).max(5),
  note: z.string().optional(),
});
const Orders = z.array(Order);
const JSON_TEXT = JSON.stringify(
  Array.from({ length: 100 }, (_, id) => ({
    id,
    email: `buyer${id}@example.com`,
    name: `Buyer ${id}`,
    size: id % 3 ? 'small' : 'large',
    tags: ['seed', 'spring'],
  })),
);

export function zod() {
  const orders = Orders.parse(JSON.parse(JSON_TEXT));
  return Response.json({ valid: orders.length, last: orders.at(-1) });
}

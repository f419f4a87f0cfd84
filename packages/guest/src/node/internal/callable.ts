// Node's classes are plain functions, and packages extend them by `ServerResponse.call(this, req)`.

type Class = new (...args: never[]) => object;

let given: object | undefined;

/** A base class that hands its subclass the `this` of a call without `new`. `base` must be a plain function. */
export function adopting<Base extends Class>(base: Base): Base {
  function Adopting(this: object, ...args: unknown[]): object {
    const self = given ?? this;
    given = undefined;
    Reflect.apply(base, self, args);
    return self;
  }
  Object.setPrototypeOf(Adopting.prototype, base.prototype);
  return Object.setPrototypeOf(Adopting, base) as Base;
}

/** Lets a class with such a base be called as a function. */
export function callable<Type extends Class>(type: Type): Type {
  return new Proxy(type, {
    apply(_, self: object | undefined, args: unknown[]): object {
      given = self instanceof type ? self : undefined;
      return Reflect.construct(type, args) as object;
    },
  });
}

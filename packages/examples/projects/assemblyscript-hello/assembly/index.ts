import { Request, Response, run_user } from './http_guest';

function greet(request: Request): Response {
  console.log(`Greeting a visitor to ${request.url}`);

  const response = new Response();
  response.set_header('content-type', ['text/plain']);
  response.body_string = `Hello from AssemblyScript! You asked for ${request.url}.\n`;
  return response;
}

export function run(): void {
  run_user(greet);
}

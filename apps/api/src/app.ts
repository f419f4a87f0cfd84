import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Server } from 'node:http';
import { ClocheError, LOG_SUBPROTOCOL } from '@cloche/protocol';
import fastifySwagger from '@fastify/swagger';
import { type TypeBoxTypeProvider, TypeBoxValidatorCompiler } from '@fastify/type-provider-typebox';
import fastifyWebsocket from '@fastify/websocket';
import Fastify from 'fastify';
import { serveHttp } from './gateway/serve-http.ts';
import { registerBodies } from './http/bodies.ts';
import { browserHeaders, registerBrowserGuard } from './http/browser-guard.ts';
import { clientAddress } from './http/client.ts';
import { registerErrors, sendError } from './http/errors.ts';
import { registerHeldMemory } from './http/held-memory.ts';
import { type Handlers, createListener } from './http/listener.ts';
import { registerUnknownMembers } from './http/unknown-members.ts';
import { PreviewGateway } from './preview/preview-gateway.ts';
import { type App, requireOwner } from './routes/access.ts';
import { registerAdminRoutes } from './routes/admin/index.ts';
import { registerBlockGuard } from './routes/blocked.ts';
import { registerCatalogRoutes } from './routes/catalog.ts';
import { registerDeployRoute, registerUpdateRoute } from './routes/deploy.ts';
import { registerDeploymentRoutes } from './routes/deployment.ts';
import { registerEditor } from './routes/editor.ts';
import { registerKvRoutes } from './routes/kv.ts';
import { registerLogRoutes } from './routes/logs.ts';
import { observeApiRequests } from './routes/observe.ts';
import { registerOperationRoutes } from './routes/operations.ts';
import { MAX_OWNER_FRAME_BYTES } from './routes/owner-sockets.ts';
import { registerPreviewRoutes } from './routes/preview.ts';
import { registerScheduleRoutes } from './routes/schedules.ts';
import { registerShareRoutes } from './routes/shares.ts';
import { registerTerrariumRoutes } from './routes/terrarium.ts';
import { registerTesterRoute } from './routes/tester/requests.ts';
import { registerTestSocketRoute } from './routes/tester/socket.ts';
import { registerTypeRoutes } from './routes/types.ts';
import type { Services } from './services.ts';

function gatewayHandler(services: Services): Handlers['gateway'] {
  const { config, hosts, onError } = services;
  const gateway = new PreviewGateway(services.gateway, services.registry, config.limits);
  return (id, request, response, isHandshake = false) => {
    const connection = {
      id,
      hosts,
      clientAddress: clientAddress(request, config.trustProxy),
      isHandshake,
      idleMs: config.limits.SOCKET_IDLE_MS,
    };
    serveHttp(gateway, connection, request, response).catch((error: unknown) => {
      onError(error);
      response.destroy();
    });
  };
}

/** The whole server, not yet listening. */
export async function buildApp(services: Services): Promise<App> {
  const { config, hosts } = services;
  // The plugin would take every upgrade of the real server, those of deployments too.
  const editorUpgrades = new EventEmitter();
  const app = Fastify({
    serverFactory: (editor) =>
      createListener(config, hosts, { editor, editorUpgrades, gateway: gatewayHandler(services) }),
    genReqId: () => randomUUID(),
    // A key of the largest size, percent-encoded, is refused by KV and not by the router.
    routerOptions: { maxParamLength: 32 * 1024 },
    return503OnClosing: false,
    // No hook runs for these.
    frameworkErrors: (error, _request, reply) =>
      void sendError(
        reply.headers(browserHeaders(hosts)),
        new ClocheError('INVALID_REQUEST', error.message),
      ),
  }).withTypeProvider<TypeBoxTypeProvider>();

  app.setValidatorCompiler(TypeBoxValidatorCompiler);
  registerErrors(app, services.onError);
  await app.register(fastifyWebsocket, {
    options: {
      server: editorUpgrades as Server,
      maxPayload: MAX_OWNER_FRAME_BYTES,
      handleProtocols: (offered) => offered.has(LOG_SUBPROTOCOL) && LOG_SUBPROTOCOL,
    },
  });
  observeApiRequests(app, services);
  registerBrowserGuard(app, hosts);
  registerBlockGuard(app, services);
  registerHeldMemory(app, config);
  registerBodies(app, config);
  registerUnknownMembers(app);
  await app.register(fastifySwagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Cloche', version: '1' },
      components: {
        securitySchemes: {
          owner: { type: 'http', scheme: 'bearer' },
          operator: { type: 'http', scheme: 'bearer' },
        },
      },
    },
  });

  app.get('/api/openapi.json', { schema: { summary: 'This description' } }, async () =>
    app.swagger(),
  );
  registerCatalogRoutes(app);
  registerOperationRoutes(app, services);
  registerTypeRoutes(app, services);
  registerDeployRoute(app, services);
  registerTerrariumRoutes(app, services);
  registerShareRoutes(app, services);
  await app.register(async (owned: App) => {
    owned.decorateRequest('deployment');
    owned.addHook('onRequest', (request) => requireOwner(request, services));
    registerDeploymentRoutes(owned, services);
    registerUpdateRoute(owned, services);
    registerLogRoutes(owned, services);
    registerKvRoutes(owned, services);
    registerPreviewRoutes(owned, services);
    registerScheduleRoutes(owned, services);
    registerTesterRoute(owned, services);
    registerTestSocketRoute(owned, services);
  });
  await app.register(async (operated: App) => registerAdminRoutes(operated, services));
  await registerEditor(app, services);
  return app;
}

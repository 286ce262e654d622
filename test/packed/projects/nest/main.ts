import { ApolloDriver } from '@nestjs/apollo'
import { createParamDecorator, type ExecutionContext, Module, UseGuards } from '@nestjs/common'
import { NestFactory } from '@nestjs/core'
import { GqlExecutionContext, GraphQLModule, Query, Resolver } from '@nestjs/graphql'
import { createClient, createPermissionGuard, type Selection, select } from 'roledesk-kit/resolvers'

const requirePermission = createPermissionGuard({
  client: createClient({ url: process.env.DESK_URL ?? '', token: process.env.DESK_TOKEN ?? '' }),
  userOf: ({ req }: { req: { headers: Record<string, string> } }) => ({ email: req.headers['x-email'] }),
})

function Needs(guard: ReturnType<typeof requirePermission>) {
  return {
    async canActivate(host: ExecutionContext) {
      await guard(...host.getArgs<Parameters<typeof guard>>())
      return true
    },
  }
}

const Selected = createParamDecorator((_data, host) => select(GqlExecutionContext.create(host).getInfo()))

@Resolver()
class Orders {
  @Query('order')
  @UseGuards(Needs(requirePermission('view_orders')))
  order(@Selected() asked: Selection) {
    return { asked: asked.fields() }
  }
}

const typeDefs = 'type Order { id: ID, asked: [String] } type Query { order: Order }'

@Module({ imports: [GraphQLModule.forRoot({ driver: ApolloDriver, typeDefs })], providers: [Orders] })
class Application {}

NestFactory.create(Application, { logger: ['error'] }).then(async (app) => {
  await app.listen(0, '127.0.0.1')
  console.log(await app.getUrl())
})

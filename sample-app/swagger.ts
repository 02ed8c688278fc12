import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';

export function setUpSwagger(app: INestApplication): void {
  const config = new DocumentBuilder()
    .setTitle('Bookshop')
    .setDescription('The sample app of nestjs-profile-mapper')
    .build();
  SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, config));
}

import { parsing, TestProject } from '../check/project.js';

it("is read by the check command as class-transformer's decorators are", () => {
  const outputWith = (from: string) => {
    const dto = `import { Exclude, Expose, Type } from '${from}';
      export class Tag { @Expose() name!: string }
      export class Dto {
        @Type(() => Tag) typed!: Tag[];
        @Expose() untyped!: Tag[];
        @Exclude() hidden!: Tag[];
      }`;
    return new TestProject({ 'dto.ts': dto, 'main.ts': parsing('Dto') }).check().output;
  };
  const output = outputWith('nestjs-profile-mapper/class-transformer');
  expect(output.match(/Dto\.\w+/g)).toEqual(['Dto.untyped']);
  expect(output).toBe(outputWith('class-transformer'));
});

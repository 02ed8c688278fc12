import type { MapPlan, Shape } from '../map-plan.js';

/** The shapes directly within a shape; it does not enter nested maps. */
export function shapesWithin(shape: Shape): readonly Shape[] {
  if ('element' in shape) return [shape.element];
  if ('of' in shape) return [shape.of];
  if (shape.kind === 'converted') return [shape.result, shape.otherwise];
  return 'parts' in shape ? shape.parts : [];
}

/** Whether a value of this shape is, or holds, a mapped object. */
export function holdsObjects(shape: Shape): boolean {
  return shape.kind === 'object' || shape.kind === 'dynamic' || shapesWithin(shape).some(holdsObjects);
}

/** The shapes of a plan's own tasks. */
export function shapesOf(plan: MapPlan): Shape[] {
  const shapes = plan.members.map((member) => member.shape);
  for (const task of plan.tasks) if (task.kind === 'convert' || task.kind === 'result') shapes.push(task.shape);
  return shapes;
}

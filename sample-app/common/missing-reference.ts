import { BadRequestException } from '@nestjs/common';
import { QueryFailedError } from 'typeorm';

/** Catches a failed save, and answers 400 if it named a row that does not exist. */
export function onMissingReference(message: string): (error: unknown) => never {
  return (error) => {
    const isMissing = error instanceof QueryFailedError && error.message.includes('FOREIGN KEY');
    throw isMissing ? new BadRequestException(message) : error;
  };
}

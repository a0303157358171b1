import type { Pattern } from '@byway/contracts';
import { applyDecorators, Catch, type RpcExceptionFilter, UseFilters } from '@nestjs/common';
import { EventPattern, MessagePattern } from '@nestjs/microservices';
import { type Observable, throwError } from 'rxjs';

/** Nest would replace an error with a bland one. The transport needs the real one, to tell an outage from a fault. */
@Catch()
class PassErrorsOn implements RpcExceptionFilter {
  catch(error: unknown): Observable<never> {
    return throwError(() => error);
  }
}

/** Handles events, at least once each. The handler takes the `Message`. */
export const OnEvent = (...patterns: Pattern[]): MethodDecorator =>
  applyDecorators(EventPattern(patterns), UseFilters(PassErrorsOn));

/** Answers questions. The handler takes the `Message`, and its result is the answer. */
export const OnQuestion = (pattern: Pattern): MethodDecorator =>
  applyDecorators(MessagePattern(pattern), UseFilters(PassErrorsOn));

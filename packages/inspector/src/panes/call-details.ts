// A call in words: one line for the tree, and all that is known of it for the details.

import { RayFlags } from '@raylab/core';
import { showField, showValue } from '@raylab/core/inspect';
import { isRay, type Call, type Hit, type Lookup, type RayCall, type ShaderCall } from '../capture/calls.ts';
import { div, element, facts, heading, plainTable, span, type Child } from '../ui/dom.ts';
import { count, flags, hex, real, vector } from '../ui/format.ts';
import { describeData } from './sbt-view.ts';
import { stageBadge } from './stages.ts';

type Facts = Parameters<typeof facts>[0];

const DIGITS = 6;
const FACES: Record<number, string> = { 0xfe: 'front face', 0xff: 'back face' };
const VERDICTS = { accept: 'accepted', ignore: 'ignored', terminate: 'accepted, ends the ray' };

function outcomeOf({ hit, kind }: RayCall): string {
  if (hit) return `hit at t = ${real(hit.t)}`;
  return hit === null ? 'miss' : kind === 'query' ? 'result not read' : 'no result';
}

function shaderLabel({ stage, shader, lookup, verdict }: ShaderCall): Child[] {
  const remarks = [stage !== 'ray_generation' && `record ${lookup.index}`, verdict && VERDICTS[verdict]];
  const name = lookup.record ? (shader ?? 'no shader') : span('problem', 'past the end of the table');
  return [stageBadge(stage), ' ', name, ' ', span('muted', remarks.filter(Boolean).join(', '))];
}

export function labelCall(call: Call): Child[] {
  const line = (name: string, text: Child, remark = ''): Child[] => [
    span('call', name),
    ' ',
    text,
    ' ',
    span('muted', remark),
  ];
  switch (call.kind) {
    case 'shader':
      return shaderLabel(call);
    case 'trace':
    case 'query':
      return line(call.kind === 'trace' ? 'traceRay' : 'rayQuery', call.payload?.type, outcomeOf(call));
    case 'execute':
      return line('executeCallable', String(call.index));
    case 'report':
      return line(
        'reportIntersection',
        `t = ${real(call.t)}`,
        call.accepted === undefined ? '' : call.accepted ? 'accepted' : 'refused',
      );
    case 'print':
      return line('debugPrint', `${call.label}: ${showValue(call.value, 4)}`);
  }
}

function hitFacts({
  kind,
  t,
  instance,
  customIndex,
  geometry,
  primitive,
  barycentrics,
  hitKind,
}: Hit): Facts {
  return [
    ['Instance', `${instance}, custom index ${customIndex}`],
    ['Primitive', `${primitive} of geometry ${geometry}`],
    [kind === 'aabb' ? 'Closest t so far' : 't', real(t, DIGITS)],
    ['Barycentrics', kind === 'triangle' && vector(barycentrics)],
    ['Hit kind', kind !== 'aabb' && (FACES[hitKind] ?? String(hitKind))],
  ];
}

function lookupFacts({ table, index, count: length, terms, record }: Lookup): Facts {
  const sum =
    terms &&
    ` = instance offset ${terms.instanceOffset} + geometry ${terms.geometry} × stride ${terms.stride} + ray offset ${terms.rayOffset}`;
  return [
    ['SBT record', element('span', {}, element('strong', {}, `${table} ${index}`), sum)],
    ['Problem', !record && span('problem', `The ${table} table has only ${length}.`)],
    ['Hit group', record?.group],
    ['Data', record && (describeData(record) || undefined)],
  ];
}

function rayFacts({ ray, sbtIndex, steps, tlas }: RayCall): Facts {
  return [
    ['Origin', vector(ray.origin, DIGITS)],
    ['Direction', vector(ray.dir, DIGITS)],
    ['Interval', `${real(ray.tmin)} to ${real(ray.tmax)}`],
    ['Flags', flags(ray.flags, RayFlags)],
    ['Cull mask', hex(ray.cullMask)],
    ['SbtIndex', sbtIndex && `offset ${sbtIndex.offset}, stride ${sbtIndex.stride}, miss ${sbtIndex.miss}`],
    ['Time', ray.time !== 0 && real(ray.time)],
    ['Scene', tlas],
    ['Loop count', steps !== undefined && count(steps)],
  ];
}

/** The record whose shader ended the ray. */
function endingFacts({ children, hit, ray }: RayCall): Facts {
  const last = children.at(-1);
  if (last?.kind === 'shader' && ['closest_hit', 'miss'].includes(last.stage))
    return lookupFacts(last.lookup);
  const isSkipped = Boolean(hit && ray.flags & RayFlags.SKIP_CLOSEST_HIT_SHADER);
  return [['SBT record', isSkipped && "none: the ray's flags skip closest-hit"]];
}

function mainFacts(call: Call): Facts {
  switch (call.kind) {
    case 'shader':
      return lookupFacts(call.lookup);
    case 'trace':
      return endingFacts(call);
    case 'report':
      return [
        ['t', real(call.t, DIGITS)],
        ['Hit kind', String(call.hitKind)],
      ];
    case 'print':
      return call.value.fields.map((field) => [field.name || 'Value', showField(field)]);
    default:
      return [];
  }
}

function renderPayload({ type, before, after }: NonNullable<Call['payload']>): Child[] {
  const rows = before.fields.map((field, i) => {
    const later = after?.fields[i];
    const differs = later && String(later.value) !== String(field.value);
    return [
      field.name || 'value',
      showField(field, 4),
      later && span(differs ? 'changed' : 'muted', showField(later, 4)),
    ];
  });
  return [
    heading('Payload', type),
    plainTable('Payload', ['Field', 'Before', 'After'], rows),
    before.isCut && element('p.muted', {}, 'The payload is long, and its later fields were left out.'),
  ];
}

export function describeCall(call: Call): Child[] {
  return [
    div('title', ...labelCall(call)),
    facts([...mainFacts(call), ['Called at', 'place' in call && call.place]]),
    ...(call.payload ? renderPayload(call.payload) : []),
    ...(isRay(call) ? [heading('Ray'), facts(rayFacts(call))] : []),
    ...('hit' in call && call.hit ? [heading('Hit'), facts(hitFacts(call.hit))] : []),
  ];
}

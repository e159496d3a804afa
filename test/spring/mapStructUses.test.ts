import { expect, test } from 'vitest';
import { analyseFixture } from '../support/analyse';

/** The `Dto` classes are generated at build time, so only one side of each mapping can be seen. */
async function mappersInjected(methods: string, used = 'PetDto toDto(Pet pet);') {
  const { graph } = await analyseFixture(`//- /app/App.java
package app;
import dto.*;
import java.util.List;
import org.mapstruct.Mapper;
import org.mapstruct.Mapping;
class Pet { Integer id; }
class Room { String name; }
class Visit { Pet pet; Room room; }
class Day { List<Visit> visits; }
@Mapper(componentModel = "spring") interface PetMapper { ${used} }
@Mapper(componentModel = "spring", uses = PetMapper.class) interface VisitMapper { ${methods} }
@org.springframework.boot.autoconfigure.SpringBootApplication class App {}
`);
  return graph.containers[0].injections.map(({ name }) => name);
}

test.for([
  ['a property', 'VisitDto toDto(Visit visit);'],
  ['a property further down', 'DayDto toDto(Day day);'],
  ['the elements of a list', 'List<PetDto> toDtos(List<Pet> pets);'],
  ['classes that cannot be seen', 'RoomDto copy(OtherDto other);'],
])('a mapper is injected for %s', async ([, methods]) => {
  expect(await mappersInjected(methods)).toEqual(['petMapper']);
});

test('a converter of plain values is always injected', async () => {
  expect(await mappersInjected('RoomDto toDto(Room room);', 'String text(Integer id);')).toEqual(['petMapper']);
});

test.for([
  ['no property has its types', 'RoomDto toDto(Room room); List<RoomDto> toDtos(List<Room> rooms);'],
  ['the property is ignored', '@Mapping(target = "pet", ignore = true) Visit toVisit(VisitDto dto);'],
  ['only a part of the property is taken', '@Mapping(source = "pet.id", target = "petId") VisitDto toDto(Visit v);'],
])('a mapper is not injected if %s', async ([, methods]) => {
  expect(await mappersInjected(methods)).toEqual([]);
});

entities:
  User: [{id: u0}, {id: u12}, {id: u123}, {id: u9999}, {id: orphan}]
  Department: [{name: D1}, {name: 'R&D "Labs" 100% {x}'}]
arguments:
  Query.department: {name: D1}

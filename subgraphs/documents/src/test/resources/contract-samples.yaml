entities:
  Document: [{id: contract-1}, {id: contract-2}, {id: contract-3}]
  Project: [{id: contract-beans}, {id: contract-peas}]
  User: [{id: contract-ada}, {id: contract-bob}]
arguments:
  Query.searchDocuments: {text: contractual}

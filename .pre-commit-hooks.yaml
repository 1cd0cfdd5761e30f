- id: hashdl-check
  name: hashdl check
  description: "Report the mistakes in #Datalog and GQL programs."
  entry: hashdl check
  language: script
  files: \.(hashdl|gql|isogql)$
  require_serial: true
- id: hashdl-fmt
  name: hashdl fmt
  description: "Format #Datalog and GQL programs."
  entry: hashdl fmt
  language: script
  files: \.(hashdl|gql|isogql)$
  require_serial: true

-- Ids compare as bytes, so that the order of a list, and with it every cursor, is the same under any locale.
create table users (
    id            text collate "C" constraint users_pkey primary key,
    name          text not null,
    email         text not null constraint users_email_key unique,
    address       text,
    date_of_birth date
);

create unique index users_email_any_case_key on users (lower(email));

create table bios (
    user_id text collate "C" not null references users on delete cascade,
    -- A language tag in lower case, or '' for the default.
    locale  text not null,
    text    text not null,
    primary key (user_id, locale)
);

create table projects (
    id    text collate "C" constraint projects_pkey primary key,
    title text not null
);

-- The primary key pages a project's members, and the index below a user's projects.
create table memberships (
    project_id text collate "C" not null references projects on delete cascade,
    user_id    text collate "C" not null references users on delete cascade,
    role       text not null check (role in ('OWNER', 'MEMBER')),
    primary key (project_id, user_id)
);

create index memberships_by_user on memberships (user_id, project_id) include (role);

create index memberships_owners on memberships (project_id) where role = 'OWNER';
